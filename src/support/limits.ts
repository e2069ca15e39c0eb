/** How deep uses may nest, and how long a chain of instances may grow. */
export const MOST_LEVELS = 64;
export const MOST_INSTANCES = 100_000;
/** For a file that holds uses. */
export const MOST_MEBIBYTES = 64;
