// The shapes that a job takes, in the page and in storage.

// biome-ignore lint/suspicious/noExplicitAny: a spec holds whatever was typed or opened
export type Value = any;
export type Table = Record<string, Value>;
export type Path = (string | number)[];
export type Spec = Table & { calc: Table[] };

/** A job as the page edits it. */
export interface Job {
  spec: Spec;
  files: Map<string, Blob>;
  /** The name that the user gave the job, if any. */
  title: string;
  /** The name of the file that was opened, without its ending. */
  name: string;
  /** The text that was opened, into which the changes are written when it is saved. */
  original: string;
  /** The files that `original` takes calcs from. */
  schedules: string[];
  /** The digests of the latest specs that were downloaded. */
  downloads: string[];
  printing: Record<string, boolean>;
}

/** What is known of a calc apart from its keys. */
export interface Identity {
  /** Never changes, and is never shown. */
  key: string;
  /** The mark by which the rest of the spec refers to it. */
  mark: string;
  /** Its mark in the text that was opened. */
  openedAs?: string;
  /** The key of the calc that it is `like` in that text. */
  like?: string;
}

/** A job as it is stored: JSON texts by name, which are compared and merged one at a time. */
export type Parts = Record<string, string | undefined>;

export interface Change {
  before: Parts;
  after: Parts;
}

/** An entry in a job's history. */
export interface Step extends Change {
  /** Keystrokes in one visit to a field share an id, and so make one step. */
  id: string;
  tab: string;
  label: string;
  /** The key of the calc that was shown, or "project". */
  place: string;
}

export interface StoredJob {
  id: string;
  modified: number;
  parts: Parts;
  undo: Step[];
  redo: Step[];
  /** The number of the last action taken from each tab, so that none is taken twice. */
  applied: Record<string, number>;
  isDeleted?: boolean;
}

export type Request =
  | { kind: "create"; parts: Parts }
  | { kind: "edit"; step: Omit<Step, "tab"> }
  | { kind: "amend"; change: Change }
  | { kind: "undo" | "redo"; stepId: string }
  | { kind: "delete" };

export type Action = Request & { job: string; tab: string; number: number; time: number };

export interface Upload {
  main: File;
  files: Map<string, Blob>;
}
