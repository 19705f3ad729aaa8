// What jobs/serve/ and its page say to each other. Only the type checker reads this file.

/** @typedef {{id: string, bar: number}} SongBar */

/** @typedef {{tempo: number | null, instrument: string | null, scale: string | null, song: SongBar[]}} Choices */

/**
 * @typedef {object} LivePiece
 * @property {string} version Of its saved score.
 * @property {string} edition Of its results; empty until it has been read.
 * @property {string} photo Changes when the photo does.
 * @property {boolean} busy Whether its results are being made anew.
 * @property {boolean} canUndo
 */

/**
 * @typedef {object} Live
 * @property {Choices} choices
 * @property {number} usualTempo
 * @property {string[]} instruments
 * @property {string[]} scales
 * @property {number} uploadMegabytes
 * @property {string} added The id of the photo that this request brought.
 * @property {Record<string, LivePiece>} pieces
 */

/**
 * Taps name their bar's grid, and add up with other people's. What reads the photo anew names the version it replaces.
 * @typedef {{do: "add" | "remove", bar: number, grid: string} & Place
 *   | {do: "accept", bar: number, grid: string, doubt: string}
 *   | {do: "turn" | "reset" | "marks", version: string}
 *   | {do: "corners", version: string, corners: number[][], steps: number | null, rows: number | null}
 *   | {do: "undo"}} Change
 */
