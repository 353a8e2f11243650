/**
 * Find the controls of a program by role and name, operate them, and assert on
 * them.
 *
 * @module
 */

export {};
