import type { Table } from "@mdpkit/core";
import { blobSource, readTable } from "@mdpkit/formats";
import type { Upload } from "../../question/types.js";

/** In a file of its own, so that the readers are fetched only when a file is dropped. */
export function tableOf({ file }: Upload, signal?: AbortSignal): Promise<Table> {
  return readTable(blobSource(file), { signal });
}
