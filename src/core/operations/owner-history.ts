import { Enumeration, integer, Reference } from '../step/values.ts';
import type { Editor } from './editor.ts';

/** One that names nobody. */
export function addBlankOwnerHistory({ add }: Editor): Reference {
  const organisation = add('IfcOrganization', [null, '-', null, null, null]);
  const person = add('IfcPerson', [null, '-', null, null, null, null, null, null]);
  const user = add('IfcPersonAndOrganization', [person, organisation, null]);
  const application = add('IfcApplication', [organisation, '-', '-', '-']);
  return add('IfcOwnerHistory', [
    user,
    application,
    null,
    new Enumeration('NOCHANGE'),
    null,
    null,
    null,
    integer(0),
  ]);
}

/** For a new entity with a GlobalId: the project's. IFC2X3 requires one, so there any other will do, or a new one. */
export function ownerHistoryFor(editor: Editor): Reference | null {
  const model = editor.result();
  const [project] = model.all('IfcProject');
  const own = project?.value('OwnerHistory');
  if (own instanceof Reference && model.isA(own.id, 'IfcOwnerHistory')) return own;
  if (model.schema.name !== 'IFC2X3') return null;
  const [other] = model.idsOf('IfcOwnerHistory');
  return other === undefined ? addBlankOwnerHistory(editor) : new Reference(other);
}
