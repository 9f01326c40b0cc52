/** The command did its work and found something wrong, such as a failed check. */
export const FOUND_PROBLEMS = 1

/** The command could not do its work: its arguments or its input are bad. */
export const BAD_INPUT = 2
