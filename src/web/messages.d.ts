// What the page with no server and its worker say to each other. Only the type checker reads this file.

interface Question {
  path: string;
  query: Record<string, string>;
  body?: string | ArrayBuffer | Blob;
}

/** Why the work is not being kept. */
type StoreTrouble = "" | "full" | "refused";

interface Answer {
  id: number;
  status: number;
  type: string;
  body: Uint8Array | string;
  trouble?: StoreTrouble;
}

// The build writes these.
declare const edition: string;
declare const siteFiles: string[];
declare const sampleFiles: string[];
