// The shapes of the plain values that Rust hands over. Times are minutes and energies kWh.

/**
 * @typedef {object} Settings
 * @property {string} seed
 * @property {number} budget
 * @property {"seconds" | "evaluations"} unit
 * @property {number} population
 * @property {number} maxBlock
 * @property {number} vbihShare
 */

/**
 * @typedef {object} Status
 * @property {string} name
 * @property {number} jobs
 * @property {number} progress
 * @property {number} evaluations
 * @property {string} spent
 * @property {string} phase
 * @property {string} exactPhase
 * @property {"searching" | "proven" | "unproven"} proof
 * @property {string} proofText
 * @property {{ hypervolume: number, coverage: number }} [quality]
 * @property {string} description
 * @property {boolean} untouched
 * @property {boolean} pinned
 * @property {boolean} hasGuide
 * @property {boolean} scatterZoomed
 * @property {boolean} timelineZoomed
 */

/**
 * @typedef {object} Selection
 * @property {string} revision
 * @property {string} origin
 * @property {number} cmax
 * @property {number} tec
 * @property {{ kwh: number, text: string }} processing
 * @property {{ kwh: number, text: string }} setup
 * @property {{ kwh: number, text: string }} idle
 * @property {string} sentence
 * @property {{ text: string, saving: number }} [beaten]
 * @property {string} spoken
 * @property {string} description
 */

/**
 * @typedef {object} LegendEntry
 * @property {string} id
 * @property {string} label
 * @property {import("./icons.js").IconName} mark
 * @property {string} color
 * @property {number} [count]
 * @property {boolean} visible
 */

export {};
