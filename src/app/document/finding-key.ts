import type { Finding } from '../../core/checks/check.ts';

/** Names a finding across edits, which change its place in the list. */
export const findingKey = ({ rule, entity, message }: Pick<Finding, 'rule' | 'entity' | 'message'>): string =>
  `${rule} ${entity} ${message}`;
