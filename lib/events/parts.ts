import type { DeliveryOptions, EmitterOptions } from '../../types/events.js';
import type { Props } from '../../types/infer.js';
import { isObject } from '../engine/data/values.js';
import { expectArgument } from './argument.js';
import { Catalogue } from './catalogue.js';
import { Dispatcher } from './dispatcher.js';
import { ListenerLimit } from './limit.js';
import { OpenSubscriptions } from './open-subscriptions.js';
import { Subscriptions } from './subscriptions.js';

/** What one emitter consists of. */
export interface Parts {
  catalogue: Catalogue;
  subscriptions: Subscriptions;
  dispatcher: Dispatcher;
  limit: ListenerLimit;
}

/** Separates what the instances of a class share from the options that each may replace. */
export function readDefinition(
  events: Props | undefined,
  options: EmitterOptions,
): [Catalogue, DeliveryOptions] {
  expectArgument(events === undefined || isObject(events), 'table of events', events);
  expectArgument(isObject(options), 'options', options);
  const { readonly, onError, maxListeners, onWarning, ...schemaOptions } =
    options as EmitterOptions;
  return [new Catalogue(events, schemaOptions, !!readonly), { onError, maxListeners, onWarning }];
}

export function createParts(catalogue: Catalogue, delivery: DeliveryOptions): Parts {
  const subscriptions = catalogue.isOpen ? new OpenSubscriptions() : new Subscriptions();
  const dispatcher = new Dispatcher(catalogue, subscriptions, delivery.onError);
  const limit = new ListenerLimit(delivery.maxListeners, delivery.onWarning);
  return { catalogue, subscriptions, dispatcher, limit };
}
