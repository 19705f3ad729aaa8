// What jobs/batch/page.cpp and cards.cpp write for the page. Only the type checker reads this file.

/** @typedef {{step: number, row: number}} Place Both count from 0, and row 0 is the bottom one. */

/** @typedef {Place & {length: number, name: string} & Sound} ShownNote Its Sound is there on a served page alone. */

/** @typedef {{mark: string, kind: string, text: string, places: Place[]}} ShownDoubt */

/**
 * One bar.
 * @typedef {object} Board
 * @property {number} bar Its place in the piece's score.
 * @property {string} grid Changes when its places do.
 * @property {number} steps
 * @property {string[]} rows Their names, from the bottom.
 * @property {number} seconds
 * @property {ShownNote[]} notes
 * @property {ShownDoubt[]} doubts
 * @property {string} [picture]
 * @property {(Place & {length: number})[]} [magnets] The notes that the picture shows.
 * @property {number[][]} [corners] In shares of the upright photo.
 * @property {number} [aspect] The picture's width over its height.
 * @property {number[]} [edges] Where each step begins, and the last one ends, as shares of its width.
 * @property {number} tempo That of `seconds`; on a served page.
 * @property {Sound[]} rowSounds Likewise.
 */

/** @typedef {{boards: Board[], order: number[]}} Card `order` is that in which the boards play. */

/**
 * A photo, or a folder of them. A link is empty where there is no such file.
 * @typedef {object} PieceFacts
 * @property {string} id
 * @property {string} name
 * @property {"ok" | "doubtful" | "failed"} status
 * @property {boolean} corrected
 * @property {number} notes
 * @property {number} seconds
 * @property {string} audio
 * @property {string} score
 * @property {string[]} overlays
 * @property {string} picture Of a photo that failed.
 * @property {string} advice For a photo that failed.
 * @property {string[]} warnings Those that are no board's.
 */

/** @typedef {Card & PieceFacts} Piece */

/** @typedef {{title: string, pieces: Piece[], live: object | null}} Page */
