import { array, coerce, integer, literal, string } from 'holdtrue';
import { emitterClass, type Emitter } from 'holdtrue/events';
import { exact } from './exact.js';

const Base = emitterClass({ 'order:placed': { id: integer }, closed: literal(undefined) });

export class Orders extends Base {
  constructor(log: (error: unknown) => void) {
    super({ onError: log });
  }

  place(id: number): void {
    this.emit('order:placed', { id });
    this.emit('closed');
    // @ts-expect-error: the payload is wrong
    this.emit('order:placed', { id: `${id}` });
    // @ts-expect-error: the event is not declared
    this.emit('opened');
  }

  override removeAllListeners(): void {
    super.removeAllListeners('order:*');
  }

  override emit: InstanceType<typeof Base>['emit'] = (name, ...payload) =>
    super.emit(name, ...payload);
}

const orders = new Orders(console.error);
orders.on('order:placed', (order) => [order, exact<typeof order, { id: number }>(true)]);
orders.on('order:*', (name) => [name, exact<typeof name, 'order:placed'>(true)]);
export const bus: Emitter<{ 'order:placed': { id: number }; closed: undefined }> = orders;

export class Cart extends emitterClass(
  { items: array(string), count: coerce(integer) },
  { readonly: true, parse: true },
) {}
new Cart().on('items', (items) => [items, exact<typeof items, readonly string[]>(true)]);
new Cart().emit('count', '1');
// @ts-expect-error: only the class can declare the event `error`
new Cart({ onError: 'event' });

export class Queue<Job> extends emitterClass<{ drained: number }>() {
  jobs: Job[] = [];

  drain(): boolean {
    return this.emit('drained', this.jobs.length);
  }
}
