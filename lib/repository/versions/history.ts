/*
 * What a database remembers of the models that were opened on it. Each set of keys and indexes is a
 * version, and its parent is the version that was opened last before it first came. So a version
 * that returns after a rollback keeps its place, and a version that is built on it does not descend
 * from the one that was rolled back. The JSON text of `Memory` is part of the stored format.
 */
import type { Model } from '../model/model.js';
import { digest, type StructureKind } from '../model/names.js';
import type { Reference, StoredReference } from '../model/references.js';
import { keysOfRoute, type Route } from '../model/routes.js';
import { structuresOf, type Structure } from '../model/structures.js';
import type { Connection, Transaction } from '../store.js';
import { keyPathsOf, spellingsOf, type KeyPath } from './key-paths.js';

/** An index, a unique key or a reference that some version has declared. */
export interface KnownStructure {
  name: string;
  kind: StructureKind;
  model: string;
  paths: KeyPath[];
  /** The last version to come that declares it. */
  version: number;
  /** Whether the database has it now. */
  exists: boolean;
  reference?: {
    target: string;
    routes: Route[];
    /** The name of the other side of its pair. */
    inverse?: string | undefined;
    /** Some version writes the other side alone, which is therefore right where the two differ. */
    follows?: boolean | undefined;
  };
}

interface Memory {
  versions: { digest: string; parent: number | null }[];
  /** The version that was opened last. */
  current: number | null;
  /** By the JSON of a model's name and a path, the last version to come that declares the key. */
  keys: Record<string, number>;
  structures: Record<string, KnownStructure>;
}

const EMPTY = '{"versions":[],"current":null,"keys":{},"structures":{}}';

const keyName = (model: string, path: KeyPath): string => JSON.stringify([model, ...path]);

export function describeStructure(structure: Structure, version: number): KnownStructure {
  const common = { name: structure.name, model: structure.model.name, version, exists: true };
  if ('fields' in structure) {
    return { ...common, kind: structure.kind, paths: structure.fields.map(({ keys }) => keys) };
  }
  const { isMany, routes, target, inverse } = structure;
  return {
    ...common,
    kind: isMany ? 'link' : 'ref',
    paths: [keysOfRoute(routes[0])],
    reference: { target: target.name, routes, inverse: inverse?.name },
  };
}

export class History {
  /** The references of all versions that the database enforces. */
  references: readonly StoredReference[] = [];
  private text = EMPTY;
  private memory = JSON.parse(EMPTY) as Memory;
  /** The digest of this program's models. */
  private own = '';

  constructor(readonly namespace: string) {}

  /** Takes the text that the database has. */
  read(text = EMPTY): void {
    if (text === this.text) return;
    this.memory = JSON.parse(text) as Memory;
    this.text = text;
    const { namespace } = this;
    this.references = this.structures.flatMap(({ name, kind, model, exists, reference }) => {
      if (!exists || !reference) return [];
      const [holder, target] = [model, reference.target].map((each) => ({ name: each, namespace }));
      return { name, model: holder, target, routes: reference.routes, isMany: kind === 'link' };
    });
  }

  async refresh(connection: Connection): Promise<void> {
    this.read(await connection.readHistory(this.namespace));
  }

  /**
   * Adds this program's models to what was read, and returns the text to store. `existing` has the
   * names of the structures that the database had before it was opened.
   */
  async register(
    models: readonly Model[],
    existing: ReadonlySet<string>,
    connection: Connection,
  ): Promise<string> {
    const memory = JSON.parse(this.text) as Memory;
    const keys = models.flatMap(({ name, node }) => keyPathsOf(node).map((p) => keyName(name, p)));
    const structures = models.flatMap(structuresOf);
    this.own = digest([...keys, ...structures.map(({ name }) => name)].sort().join());

    let version = memory.versions.findIndex((each) => each.digest === this.own);
    if (version < 0) {
      version = memory.versions.push({ digest: this.own, parent: memory.current }) - 1;
      for (const key of keys) memory.keys[key] = version;
    }
    memory.current = version;
    for (const known of Object.values(memory.structures)) known.exists = existing.has(known.name);
    for (const structure of structures) {
      const known = memory.structures[structure.name] as KnownStructure | undefined;
      const now = describeStructure(structure, Math.max(version, known?.version ?? 0));
      if (now.reference && known?.reference) {
        now.reference.inverse ??= known.reference.inverse;
        now.reference.follows = known.reference.follows;
      }
      memory.structures[structure.name] = now;
    }
    for (const reference of models.flatMap(({ references }) => references)) {
      await noteFollower(memory, reference, new Set(keys), existing, connection);
    }
    this.read(JSON.stringify(memory));
    return this.text;
  }

  async noteDropped(transaction: Transaction, names: readonly string[]): Promise<void> {
    const memory = JSON.parse(this.text) as Memory;
    const dropped = names.flatMap((name) => memory.structures[name] ?? []);
    for (const structure of dropped) structure.exists = false;
    if (dropped.length === 0) return;
    this.read(JSON.stringify(memory));
    await transaction.writeHistory(this.namespace, this.text);
  }

  get structures(): KnownStructure[] {
    return Object.values(this.memory.structures);
  }

  structure(name: string): KnownStructure | undefined {
    return this.memory.structures[name];
  }

  keyPaths(model: string): KeyPath[] {
    const keys = Object.keys(this.memory.keys).map((key) => JSON.parse(key) as string[]);
    return keys.filter(([name]) => name === model).map((key) => key.slice(1));
  }

  /** Whether any version declares a key. */
  knowsKey(model: string, path: KeyPath): boolean {
    return this.versionsOfKey(model, path).length > 0;
  }

  /** Whether a key that this version has no place for may be another version's. */
  hidesKey(model: string, path: KeyPath): boolean {
    const isAlone = this.memory.versions.every((each) => each.digest === this.own);
    return !isAlone && this.knowsKey(model, path);
  }

  /** Whether a key is declared by a version that this one has not replaced. */
  protectsKey(model: string, path: KeyPath): boolean {
    return this.versionsOfKey(model, path).some((version) => !this.descendsFrom(version));
  }

  protectsStructure(name: string): boolean {
    const known = this.structure(name);
    return !!known && !this.descendsFrom(known.version);
  }

  private versionsOfKey(model: string, path: KeyPath): number[] {
    return spellingsOf(path).flatMap((each) => this.memory.keys[keyName(model, each)] ?? []);
  }

  private descendsFrom(ancestor: number): boolean {
    const { versions } = this.memory;
    let version = versions.findIndex((each) => each.digest === this.own);
    while (version > ancestor) version = versions[version].parent ?? -1;
    return version === ancestor;
  }
}

/**
 * Notes where a version that has only one side of a pair meets one that has both. The latter always
 * writes both sides, so where they differ, the side that both versions know was written later.
 */
async function noteFollower(
  { structures }: Memory,
  reference: Reference,
  ownKeys: ReadonlySet<string>,
  existing: ReadonlySet<string>,
  connection: Connection,
): Promise<void> {
  const side = structures[reference.name].reference!;
  if (side.inverse === undefined || !existing.has(reference.name)) return;
  const other = structures[side.inverse];
  const { inverse } = reference;
  // A key that held ids before it became a side of a pair has a say of its own.
  const leads = inverse
    ? !existing.has(inverse.name) &&
      (await connection.oneSidedLinks(inverse, reference)).length === 0
    : !ownKeys.has(keyName(other.model, other.paths[0]));
  if (!leads) return;
  side.follows = false;
  other.reference!.follows = true;
}
