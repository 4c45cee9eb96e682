/** Where each state of a place lies on the deviations' colour scale, which runs from −1 to 1. */
export const ACCURACY_SHADES = { best: -0.3, required: -0.95, short: 0.27, missed: 0.62, unreachable: 2 };

/** The painter takes a value for a height too, so the scale spans next to nothing. */
export const ACCURACY_RANGE = { lower: -1e-3, upper: 1e-3 };
