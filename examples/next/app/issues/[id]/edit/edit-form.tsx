'use client';
import type { Stored } from 'holdtrue/repository';
import Link from 'next/link';
import { useActionState } from 'react';
import { Choices, Input, Select, Textarea, UserOptions } from '@/components/fields';
import { label, priority, status, type Issue, type User } from '@/models';
import { saveIssue } from './actions';

interface Props {
  issue: Stored<Issue>;
  others: Pick<Issue, 'id' | 'title'>[];
  users: User[];
}

export function EditForm({ issue, others, users }: Props) {
  const [refusal, action, isSending] = useActionState(saveIssue, undefined);
  const values = refusal?.values ?? { ...issue, updatedAt: issue.updatedAt.toISOString() };
  const errors = refusal?.errors;

  return (
    <form className="panel fields" action={action} noValidate>
      {refusal?.isConflict && (
        <p role="alert">
          Someone else has changed this issue, so your edit was not saved.{' '}
          <a href={`/issues/${issue.id}/edit`}>Start again from their version</a>
        </p>
      )}
      <input type="hidden" name="id" value={issue.id} />
      <input type="hidden" name="updatedAt" value={values.updatedAt} />
      <Input label="Title" name="title" defaultValue={values.title} error={errors?.title?.[0]} />
      <Textarea
        label="Description"
        name="description"
        defaultValue={values.description}
        error={errors?.description?.[0]}
      />
      <div className="columns">
        <Choices
          label="Status"
          name="status"
          type="radio"
          values={status.values}
          chosen={[values.status]}
          error={errors?.status?.[0]}
        />
        <Select
          label="Assignee"
          name="assigneeId"
          defaultValue={values.assigneeId}
          error={errors?.assigneeId?.[0]}
        >
          <option value="">Nobody</option>
          <UserOptions users={users} />
        </Select>
        <Choices
          label="Priority"
          name="priority"
          type="radio"
          values={priority.values}
          chosen={[values.priority]}
          error={errors?.priority?.[0]}
        />
        <Choices
          label="Labels"
          name="labels"
          type="checkbox"
          values={label.values}
          chosen={values.labels}
          error={errors?.labels?.[0]}
        />
        <Input
          label="Estimate in hours"
          name="estimate"
          type="number"
          defaultValue={values.estimate}
          error={errors?.estimate?.[0]}
        />
        <Select
          label="Blocked by"
          name="blockerId"
          defaultValue={values.blockerId}
          error={errors?.blockerId?.[0]}
        >
          <option value="">Nothing</option>
          {others.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </Select>
      </div>
      <footer>
        <Link href={`/issues/${issue.id}`} className="button">
          Cancel
        </Link>
        <button className="primary" disabled={isSending}>
          Save
        </button>
      </footer>
    </form>
  );
}
