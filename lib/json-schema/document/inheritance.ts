import { isObject, type Fields } from '../../engine/data/values.js';
import type { Catalogue, Place } from './catalogue.js';

/** Knows which components of an OpenAPI document extend which, without checking any of them. */
export class Inheritance {
  private readonly names = new Map<Place, string>();
  private readonly extenders = new Map<Place, Place[]>();

  constructor(
    private readonly catalogue: Catalogue,
    readonly components: ReadonlyMap<string, Place>,
  ) {
    for (const [name, place] of components) {
      if (!this.names.has(place)) this.names.set(place, name);
      for (const parent of this.partsOf(place).flatMap((part) => this.targetOf(part))) {
        if (!this.extenders.has(parent)) this.extenders.set(parent, []);
        this.extenders.get(parent)!.push(place);
      }
    }
  }

  /** Whether a component has a discriminator and a union, and the branches of that extend it. */
  listsChildren(component: Place): boolean {
    if (!this.names.has(component)) return false;
    const { discriminator, oneOf, anyOf } = component.schema as Fields;
    const [keyword, branches] = oneOf ? ['oneOf', oneOf] : ['anyOf', anyOf];
    if (!discriminator || !Array.isArray(branches)) return false;
    const family = this.familyOf(component);
    return branches.every((branch, index) => {
      const [target] = this.targetOf(this.catalogue.below(component, branch, [keyword, index]));
      return family.includes(this.names.get(target)!);
    });
  }

  /** The place of the discriminator of a component that is a parent. */
  discriminatorOf(component: Place): Place | undefined {
    if (!this.names.has(component)) return undefined;
    if (this.listsChildren(component)) return component;
    return this.partsOf(component).find(({ schema }) => {
      const { discriminator, oneOf, anyOf } = schema as Fields;
      return discriminator && !oneOf && !anyOf;
    });
  }

  /** The names of the components that extend one, directly or not, and then its own. A mere alias extends nothing. */
  familyOf(parent: Place): string[] {
    const family = new Set([parent]);
    for (const member of family) this.extenders.get(member)?.forEach((each) => family.add(each));
    const heirs = [...family].slice(1).filter((place) => !this.isAlias(place));
    return [...heirs, parent].map((place) => this.names.get(place)!);
  }

  private isAlias({ schema, resource }: Place): boolean {
    const keywords = Object.keys(schema as Fields).filter((name) => name !== 'description');
    return (
      this.catalogue.isOnlyReference(schema as Fields, resource.dialect) ||
      keywords.join() === '$ref'
    );
  }

  /** A schema and the members of its `allOf`, at any depth. */
  private partsOf(place: Place): Place[] {
    const parts = new Set(isObject(place.schema) ? [place] : []);
    for (const part of parts) {
      const { allOf } = part.schema as Fields;
      if (!Array.isArray(allOf)) continue;
      for (const [index, member] of allOf.entries())
        if (isObject(member)) parts.add(this.catalogue.below(part, member, ['allOf', index]));
    }
    return [...parts];
  }

  private targetOf(place: Place): Place[] {
    const { $ref } = place.schema as Fields;
    try {
      return typeof $ref === 'string' ? [this.catalogue.resolve(place, '$ref', $ref)[0]] : [];
    } catch {
      // A broken reference is an error only in a schema that is used.
      return [];
    }
  }
}
