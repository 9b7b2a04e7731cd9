import { configure, observable, runInAction } from 'mobx';

configure({ enforceActions: 'never' });

export const store = (data) => observable(data);
export const batch = (_, act) => runInAction(act);
