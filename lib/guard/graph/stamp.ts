/** Its constructor returns the object given, so that a subclass puts its private fields on that. */
export class Stamp {
  constructor(target: object) {
    return target;
  }
}
