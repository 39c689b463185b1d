// A TypeDoc plugin that names each module as users import it, in place of its path.
import { Converter } from "typedoc";

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) {
      const path = module.name.replace("/src", "");
      module.name = path.startsWith("standard") ? path.replace("standard", "mdpkit") : `@mdpkit/${path}`;
    }
  });
}
