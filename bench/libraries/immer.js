import { enableMapSet, enablePatches, freeze, produce } from 'immer';

export function updates(data) {
  let state = freeze(data, true);
  return (change) => (state = produce(state, change));
}

export const versions = updates;

export function patchedVersions(data, _variant, listener) {
  enablePatches();
  enableMapSet();
  let state = freeze(data, true);
  return (change) => (state = produce(state, change, listener));
}
