import type { Atom, Typed } from './infer.js';

/*
 * TypeScript's own comparison overlooks optional keys, and gives up on look-alike types at the third
 * level. These types walk both sides themselves. Each gives `false`, perhaps in a union, for a difference.
 */

/** Recursive types have no end, so below this depth TypeScript's own comparison takes over. */
type MaxDepth = 10;

/** Whether each member of the union `A` has a counterpart in `B`. */
type Within<A, B, Depth extends 0[]> = unknown extends A | B
  ? unknown extends B
    ? true
    : false
  : Depth['length'] extends MaxDepth
    ? IsAssignable<A, B>
    : A extends Atom | Date
      ? IsAssignable<A, B>
      : true extends Like<A, B, [...Depth, 0]>
        ? true
        : false;

type IsAssignable<A, B> = [A] extends [B] ? true : false;

type All<Verdicts> = false extends Verdicts ? false : true;

/** For each member of `B`, whether the container `A` is within it. */
type Like<A, B, Depth extends 0[]> = B extends Atom | Date
  ? false
  : [A, B] extends [ReadonlyMap<infer AK, infer AV>, ReadonlyMap<infer BK, infer BV>]
    ? All<Within<AK, BK, Depth> | Within<AV, BV, Depth>>
    : [A, B] extends [ReadonlySet<infer AV>, ReadonlySet<infer BV>]
      ? All<Within<AV, BV, Depth>>
      : [A, B] extends [readonly unknown[], readonly unknown[]]
        ? LikeList<A & readonly unknown[], B & readonly unknown[], Depth>
        : [keyof A, keyof B] extends [keyof B, keyof A]
          ? LikeKeys<A, B, keyof A & keyof B, Depth>
          : false;

type LikeList<A extends readonly unknown[], B extends readonly unknown[], Depth extends 0[]> = All<
  | IsAssignable<A['length'], B['length']>
  | Within<A[number], B[number], Depth>
  | IsAssignable<keyof B & `${number}`, keyof A>
  | LikeKeys<A, B, keyof A & keyof B & `${number}`, Depth>
>;

type LikeKeys<A, B, Keys extends keyof A & keyof B, Depth extends 0[]> = All<
  Keys extends unknown
    ? IsOptional<A, Keys> extends IsOptional<B, Keys>
      ? Within<A[Keys], B[Keys] | (IsOptional<B, Keys> extends true ? undefined : never), Depth>
      : false
    : never
>;

type IsOptional<T, K extends keyof T> = IsAssignable<Partial<Pick<T, K>>, Pick<T, K>>;

/** What `exactly` asks of a validator. Where the types differ, the error names the direction. */
export type Matching<V extends Typed, T, Own = V['~types']['output']> =
  false extends Within<Own, T, []>
    ? { 'the validator has other keys than, or accepts more than': T }
    : false extends Within<T, Own, []>
      ? { 'the validator refuses values of': T }
      : unknown;
