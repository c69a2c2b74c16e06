declare const VERSION: string;
/** Each name, with the hash that its content must have. */
declare const FILES: [string, string][];
