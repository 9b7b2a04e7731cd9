import { ArrayModel, ObjectModel } from 'objectmodel';

const Rows = ArrayModel(ObjectModel({ id: Number, done: Boolean }));

export const writeTable = ({ rows }) => ({ rows: Rows(rows) });
