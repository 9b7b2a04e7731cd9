'use client';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useMemo, useTransition } from 'react';
import { useForm } from 'react-hook-form';
import { Choices, Input, Select, Textarea, UserOptions } from '@/components/fields';
import { label, priority, reportForm, type Site, type User } from '@/models';
import { reportIssue } from './actions';

export function ReportForm({ site, users }: { site: Site; users: User[] }) {
  const resolver = useMemo(() => standardSchemaResolver(reportForm(site)), [site]);
  const { register, handleSubmit, formState } = useForm({ resolver });
  const { errors } = formState;
  const [isSending, startSending] = useTransition();

  return (
    <form
      className="panel fields"
      noValidate
      onSubmit={handleSubmit((report) => startSending(() => reportIssue(report)))}
    >
      <Input label="Title" error={errors.title?.message} {...register('title')} />
      <Textarea
        label="Description"
        error={errors.description?.message}
        {...register('description')}
      />
      <div className="columns">
        <Choices
          label="Priority"
          type="radio"
          values={priority.values}
          error={errors.priority?.message}
          {...register('priority')}
        />
        <Choices
          label="Labels"
          type="checkbox"
          values={label.values}
          error={errors.labels?.message}
          {...register('labels')}
        />
        <Input
          label="Estimate in hours"
          type="number"
          error={errors.estimate?.message}
          {...register('estimate', { valueAsNumber: true })}
        />
        <Select label="Author" error={errors.authorId?.message} {...register('authorId')}>
          <option value="" />
          <UserOptions users={users} />
        </Select>
      </div>
      <Input label="Attachment" type="file" error={errors.file?.message} {...register('file')} />
      <footer>
        <button className="primary" disabled={isSending}>
          Create issue
        </button>
      </footer>
    </form>
  );
}
