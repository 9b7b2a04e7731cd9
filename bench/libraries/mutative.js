import { create } from 'mutative';

export function updates(state) {
  return (change) => (state = create(state, change));
}
