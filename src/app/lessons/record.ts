import { markup } from '../../core/text/markup.ts';

/** Progress on challenges that came by a link is stored under this, as if it were a lesson. */
export const SET_CHALLENGES = 'set';

interface Listed {
  id: string;
  title: string;
  challenges: readonly { id: string; title: string }[];
}

/** A plain page of what a student has solved, to hand in or print. */
export function recordOf(
  lessons: readonly Listed[],
  solved: ReadonlySet<string>,
  name: string,
  date = new Date(),
): string {
  const codes = [...solved].flatMap((key) =>
    key.startsWith(`${SET_CHALLENGES}/`) ? key.slice(SET_CHALLENGES.length + 1) : [],
  );
  const set = {
    id: SET_CHALLENGES,
    title: 'Set by a teacher',
    challenges: codes.map((id) => ({ id, title: `Challenge ${id}` })),
  };
  const rows = [...lessons, set].flatMap(({ id, title, challenges }) =>
    challenges.map((challenge) => ({
      title,
      challenge: challenge.title,
      isSolved: solved.has(`${id}/${challenge.id}`),
    })),
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Challenges solved</title>
<style>body { font: 16px/1.5 sans-serif; max-width: 44em; margin: 2em auto } td, th { padding: 2px 24px 2px 0; text-align: left }</style></head>
<body><h1>Challenges solved${name && markup` by ${name}`}</h1>
<p>${rows.filter(({ isSolved }) => isSolved).length} of ${rows.length}, in IFC Transform Lab, as of ${date.toISOString().slice(0, 10)}. This is the student’s own record, from their browser.</p>
<table><tr><th>Lesson</th><th>Challenge</th><th>Solved</th></tr>
${rows.map(({ title, challenge, isSolved }) => markup`<tr><td>${title}</td><td>${challenge}</td><td>${isSolved ? 'Yes' : 'Not yet'}</td></tr>\n`)}</table></body></html>
`.text;
}
