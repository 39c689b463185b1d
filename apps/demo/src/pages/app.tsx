import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { GALLERY_LINK, OWN_LINK, type Route, routeOf } from "../question/link.js";
import { Gallery } from "./gallery.js";
import { Lost } from "./lost.js";
import { OwnPage } from "./own-page.js";
import { PluginPage } from "./plugin-page.js";

export function App(): VNode {
  // Each visit starts its page afresh. A page's own edits rewrite the address without making a visit.
  const [{ route, visit }, setPlace] = useState({ route: routeOf(location.hash), visit: 0 });
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const follow = ({ newURL }: HashChangeEvent): void => {
      setPlace(({ visit }) => ({ route: routeOf(new URL(newURL).hash), visit: visit + 1 }));
      main.current?.focus();
      scrollTo(0, 0);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  const isOwn = route.page === "workbench" && route.question.subject.kind !== "plugin";
  return (
    <>
      <header class="masthead">
        <a class="brand" href="#/">
          <img src="icon.svg" alt="" width={26} height={26} />
          mdpkit
        </a>
        <nav aria-label="Main">
          <a href={GALLERY_LINK} aria-current={route.page === "gallery" ? "page" : undefined}>
            All models
          </a>
          <a href={OWN_LINK} aria-current={isOwn ? "page" : undefined}>
            Your own model
          </a>
        </nav>
        <p>Markov decision processes, solved on your machine. Nothing is sent anywhere.</p>
      </header>
      <main ref={main} tabIndex={-1}>
        <Page key={visit} route={route} />
      </main>
    </>
  );
}

function Page({ route }: { route: Route }): VNode {
  if (route.page === "gallery") return <Gallery />;
  if (route.page === "lost") return <Lost message={route.message} />;
  const { subject, settings } = route.question;
  if (subject.kind === "plugin") return <PluginPage subject={subject} settings={settings} tab={route.tab} />;
  return <OwnPage subject={subject} settings={settings} tab={route.tab} />;
}
