/**
 * Read the registry, and change it for the length of a test.
 *
 * @module
 */

export {};
