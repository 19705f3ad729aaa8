// What jobs/serve/ and its page say to each other. Only the type checker reads this file.

/** @typedef {string | ArrayBuffer | Blob} RequestBody */

/**
 * What stands behind the page: `serve`, or the same code in a worker of the browser's.
 * @typedef {object} Host
 * @property {(address: string, body?: RequestBody) => Promise<Response>} fetch Rejects with a message for the person.
 * @property {(address: string, isPicture: boolean) => string} link What an element takes for that address.
 * @property {boolean} engraves Whether it makes sheet music as a PDF.
 * @property {() => Child[]} buttons More ways to bring a board.
 * @property {() => Child[]} panels
 * @property {() => unknown} state What else they are drawn from.
 * @property {(file: File) => boolean} takes Something that was dropped and is no photo; false if it has no use for it.
 */

/** @typedef {{id: string, bar: number}} SongBar */

/** @typedef {{instrument: string | null, scale: string | null}} SoundChoice */

/**
 * @typedef {SoundChoice & {
 *   tempo: number | null, song: SongBar[], layers: SongBar[], boards: Record<string, SoundChoice & {title: string}>
 * }} Choices
 */

/** @typedef {{pitch: number, instrument: string, velocity: number, pan: number}} Sound `pan` is from -1 to 1. */

/** @typedef {Sound & {at: number, beats: number}} TuneNote */

/**
 * What is played: a piece, or the song. Its cues are the bars that it crosses, in order.
 * @typedef {{tempo: number, beats: number, notes: TuneNote[], cues: (SongBar & {beats: number})[]}} Tune
 */

/**
 * @typedef {object} LivePiece
 * @property {string} version Of its saved score.
 * @property {string} edition Of its results; empty until it has been read.
 * @property {string} photo Changes when the photo does.
 * @property {boolean} busy Whether its results are being made anew.
 */

/**
 * What lasts as long as the server does.
 * @typedef {object} Facts
 * @property {string} title
 * @property {number} usualTempo
 * @property {string[]} instruments
 * @property {string[]} scales
 * @property {number} uploadMegabytes
 * @property {boolean} readOnly
 * @property {{edition: string, rate: number, channels: number, fades: boolean}} sound
 */

/**
 * What has changed since the moment that a request named. Without one, the answer is a whole Page, whose `live` holds
 * the Facts, `choices`, `added`, and by their ids the `pieces`, each a LivePiece with `canUndo`.
 * @typedef {object} News
 * @property {string} moment
 * @property {{piece: Piece, live: LivePiece}[]} pieces At their own tempo, whatever is chosen.
 * @property {string[]} undoable The pieces with a change of this author's.
 * @property {string} added The id of the photo that this request brought.
 * @property {string[]} [ids] Of all pieces, in the folder's order.
 * @property {string[]} [away] Of the photos that were put away.
 * @property {Choices} [choices]
 * @property {Facts} [facts]
 */

/**
 * `magnet` says that the photo shows one there, which is to come back as it was.
 * @typedef {{do: "add" | "remove", bar: number, grid: string, length?: number, magnet?: boolean} & Place} Tap
 */

/**
 * Taps name their bar's grid, and add up with other people's. What reads the photo anew names the version it replaces.
 * @typedef {Tap
 *   | {do: "accept", bar: number, grid: string, doubt: string}
 *   | {do: "turn" | "reset" | "marks", version: string}
 *   | {do: "corners", version: string, corners: number[][], steps: number | null, rows: number | null}
 *   | {do: "undo"}} Change
 */
