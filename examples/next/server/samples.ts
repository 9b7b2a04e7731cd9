import 'server-only';
import { array, parser } from 'holdtrue';
import { isRepositoryError } from 'holdtrue/repository';
import { models } from '@/models';
import { repo } from './repo';
import data from './samples.json';

const samples = parser({
  user: array(models.user),
  issue: array(models.issue),
  comment: array(models.comment),
}).parse(data);

/** Fills a new database. In any other, the first user is there already, and nothing changes. */
export async function addSamples() {
  try {
    await repo.transaction(async () => {
      await repo.user.insert(samples.user);
      await repo.issue.insert(samples.issue);
      await repo.comment.insert(samples.comment);
    });
  } catch (error) {
    if (!isRepositoryError(error) || error.code !== 'E_DUPLICATE') throw error;
  }
}
