'use client';
import { useActionState } from 'react';
import { Select, Textarea, UserOptions } from '@/components/fields';
import type { User } from '@/models';
import { addComment } from './actions';

export function CommentForm({ issueId, users }: { issueId: string; users: User[] }) {
  const [refusal, action, isSending] = useActionState(addComment, undefined);
  const { values, errors } = refusal ?? {};

  return (
    <form className="panel fields" action={action}>
      <input type="hidden" name="issueId" value={issueId} />
      <Textarea label="Comment" name="text" defaultValue={values?.text} error={errors?.text?.[0]} />
      <Select
        label="Author"
        name="authorId"
        defaultValue={values?.authorId}
        error={errors?.authorId?.[0]}
      >
        <option value="" />
        <UserOptions users={users} />
      </Select>
      <footer>
        <button className="primary" disabled={isSending}>
          Add comment
        </button>
      </footer>
    </form>
  );
}
