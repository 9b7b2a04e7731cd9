'use server';
import { contract, isSchemaError, plain } from 'holdtrue';
import { isRepositoryError } from 'holdtrue/repository';
import { refresh } from 'next/cache';
import { move, type Card } from '@/models';
import { repo } from '@/server/repo';

export async function loadCards(): Promise<Card[]> {
  const issues = await repo.issue.find(
    {},
    { sort: { createdAt: -1 }, include: { assignee: 'assigneeId' } },
  );
  return plain(issues).map(({ id, title, status, priority, labels, assignee }) => ({
    id,
    title,
    status,
    priority,
    labels,
    assignee: assignee?.name,
  }));
}

/** Returns the reason if the move is refused. Anyone can call an action, so it has a contract. */
export const moveIssue = contract({ args: [move] }, async ({ id, status }) => {
  try {
    await repo.issue.update(id, (issue) => {
      issue.status = status;
    });
  } catch (error) {
    if (isSchemaError(error)) return error.message;
    if (isRepositoryError(error) && error.code === 'E_NOT_FOUND')
      return 'This issue has been removed';
    throw error;
  }
  // Without this, the Back button would show the board as it was first rendered.
  refresh();
});
