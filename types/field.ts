/** What an input can hold for a key of type `T`: a value, or the text on the way to one. */
export type FieldInput<T> = [T] extends [boolean | undefined] ? T : T | string;

/** What `useField` takes. */
export interface FieldOptions<T> {
  /** Turns the text of an input into the value to write, as `Number` does. */
  parse?: ((text: string) => T) | undefined;
}

/** One key of a writer, as an input shows and edits it. */
export interface Field<T> {
  /** What was last entered, or else the stored value. */
  readonly value: FieldInput<T>;
  /** Why the writer refused what was last entered. */
  readonly error: string | undefined;
  /** Writes the input, and tells whether the writer took it. */
  set(this: void, input: FieldInput<T>): boolean;
  /** Drops what was entered, so that the stored value shows. */
  reset(this: void): void;
}

/** A field whose `value` can be assigned, as `v-model` and `bind:value` do. */
export interface BoundField<T> extends Field<T> {
  value: FieldInput<T>;
}
