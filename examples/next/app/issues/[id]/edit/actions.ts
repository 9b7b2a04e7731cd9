'use server';
import { fieldErrors, isSchemaError } from 'holdtrue';
import { formValues } from 'holdtrue/form';
import { isRepositoryError } from 'holdtrue/repository';
import { redirect } from 'next/navigation';
import { editForm } from '@/models';
import { getIssue } from '@/server/issues';
import { isRefusedValue, repo } from '@/server/repo';

export async function saveIssue(_previous: unknown, sent: FormData) {
  const values = formValues(editForm, sent);
  try {
    const fields = editForm.parse(sent);
    const { authorId } = await getIssue(fields.id);
    // The form has the `updatedAt` that it was made from, and `replace` refuses if that is out of date.
    const { id } = await repo.issue.replace({ ...fields, authorId });
    redirect(`/issues/${id}`);
  } catch (error) {
    if (isRepositoryError(error) && error.code === 'E_CONFLICT')
      return { values, isConflict: true };
    if (isSchemaError(error) || isRefusedValue(error))
      return { values, errors: fieldErrors(error.issues) };
    throw error;
  }
}
