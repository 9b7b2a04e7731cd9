export type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exact<Actual, Expected>(true)` compiles only if the two types are identical. */
export declare function exact<Actual, Expected>(same: Same<Actual, Expected>): void;
