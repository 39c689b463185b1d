// What the user has asked, as they typed it. It is plain data: it goes to the worker and, but for files, into links.

/** A file of the user's. JSON shows nothing of a `File`, so `id` tells two of them apart. */
export interface Upload {
  readonly id: number;
  readonly file: File;
}

/** By the name of each flag. What is left out or blank has its default. */
export type Parameters = Readonly<Record<string, string | Upload>>;

/** What the user set of the problem, such as `criterion`, or `max:COST` for a constraint. */
export type Settings = Readonly<Record<string, string>>;

/** A model's table. The first row is its header. */
export type Rows = readonly (readonly string[])[];

export interface PluginSubject {
  readonly kind: "plugin";
  readonly name: string;
  readonly parameters: Parameters;
}

export type OwnSubject =
  | { readonly kind: "table"; readonly rows: Rows }
  | { readonly kind: "files"; readonly uploads: readonly Upload[]; readonly observations: boolean };

export interface Question {
  readonly subject: PluginSubject | OwnSubject;
  readonly settings: Settings;
}
