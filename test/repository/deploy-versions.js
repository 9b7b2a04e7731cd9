import { array, integer, opt, string } from 'holdtrue';
import { idOf } from 'holdtrue/repository';

const user = { id: idOf('user'), visits: integer };
const post = { id: idOf('post'), userId: opt(idOf('user')) };
const added = {
  phone: opt({ calls: integer }),
  email: opt(string),
  postIds: opt(array(idOf('post'))),
};

export const versions = {
  old: { models: { user, post }, migrations: { user: ({ id, visits }) => ({ id, visits }) } },
  new: { models: { user: { ...user, ...added }, post }, options: { unique: { user: ['email'] } } },
};
