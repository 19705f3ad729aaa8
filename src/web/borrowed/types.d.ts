// What Emscripten and the two borrowed libraries give our scripts. Only the type checker reads this file.

interface FileStream {
  node: FileNode;
}

interface FileNode {
  id: number;
  contents: Uint8Array | null;
  usedBytes: number;
  stream_ops: {
    read(stream: FileStream, into: Int8Array, offset: number, length: number, position: number): number;
  };
}

interface EmscriptenFiles {
  ErrnoError: new (errno: number) => Error;
  cwd(): string;
  analyzePath(path: string): { exists: boolean };
  lookupPath(path: string): { node: FileNode };
  stat(path: string): { mode: number; ino: number; size: number; mtime: Date };
  isDir(mode: number): boolean;
  readdir(path: string): string[];
  mkdirTree(path: string): void;
  rmdir(path: string): void;
  unlink(path: string): void;
  utime(path: string, read: number, changed: number): void;
  readFile(path: string): Uint8Array;
  writeFile(path: string, content: Uint8Array | string, options?: { canOwn: boolean }): void;
}

interface Program {
  FS: EmscriptenFiles;
  ENV: Record<string, string>;
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  ccall(name: string, result: "number", types: string[], values: unknown[]): number;
  ccall(name: string, result: "string", types: string[], values: unknown[]): string;
}

interface FluidSynth extends Program {
  _fluid_synth_write_float(...values: number[]): number;
}

interface QrCode {
  isValid: boolean;
  isMirrored: boolean;
  text: string;
  position: Record<"topLeft" | "topRight", { x: number; y: number }>;
}

interface Zxing extends Program {
  readBarcodesFromPixmap(pixels: number, width: number, height: number, options: object): {
    size(): number;
    get(index: number): QrCode;
    delete(): void;
  };
}

interface Borrowed {
  fluidSynth: FluidSynth;
  decodeQr(gray: Uint8Array, width: number, height: number): QrCode | undefined;
}

interface ProgramSettings {
  borrowed: Borrowed;
  preRun: ((program: Program) => void)[];
  wasmBinary?: ArrayBuffer;
  arguments?: string[];
  onExit?: (status: number) => void;
  files?: { cwd(): string };
}

declare function createNotebar(settings: ProgramSettings): Promise<Program>;
declare function startFluidSynth(settings: object): void;
declare const ZXingWASM: Record<"binarizers" | "eanAddOnSymbols" | "textModes" | "characterSets", string[]> & {
  defaultReaderOptions: object;
  prepareZXingModule(options: object): Promise<Zxing>;
};

// Inside the program's own script.
declare const Module: ProgramSettings;
declare const FS: EmscriptenFiles;
declare const HEAPU8: Uint8Array;
declare const HEAP32: Int32Array;
declare function addToLibrary(functions: object): void;
declare function callWithText(name: string, owner: number, text: string, value: number): number;
declare function UTF8ToString(pointer: number): string;
declare function stringToUTF8(text: string, pointer: number, room: number): void;
declare function stringToNewUTF8(text: string): number;
declare let fs: unknown;
declare let nodePath: unknown;
