import type { VNode } from "preact";
import { useJob } from "../client/use-job.js";
import { modelLink } from "../question/link.js";
import { JobStatus } from "../widgets/job-status.js";
import { splitDescription, titleOf } from "../words/labels.js";
import { Heading } from "./heading.js";

export function Gallery(): VNode {
  const job = useJob("gallery", null);
  return (
    <>
      <Heading name="All models" title="What would you like to decide?">
        Each model opens already solved. Put in your own figures, and the answer follows.
      </Heading>
      <JobStatus job={job} doing="Fetching the models" />
      <div class="shelves">
        {job.output?.map(({ title, models }) => (
          <section key={title} class="card shelf">
            <h2>{title}</h2>
            <ul>
              {models.map(({ name, description }) => (
                <li key={name}>
                  <a href={modelLink(name)}>
                    <strong>{titleOf(name)}</strong> <span>{splitDescription(description)[0]}</span>
                  </a>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  );
}
