import { InputError } from '../base/inputError'
import { fresh, same } from './edit'
import { fitted } from './fit'
import { amended, type Problem } from './problem'
import { choicesOf, formulaText, trySetUp, type Setup } from './setup'

/** Other variables make another landscape, so the view and the runs go. */
export function withVariables(problem: Problem, variables: string[] | undefined): Problem {
  const { landscape, parameters } = problem.question
  const question = { formula: formulaText(problem), landscape, parameters }
  return fitted(amended(fresh(problem), { question, choices: { ...choicesOf(problem), variables } }))
}

function unpicked(problem: Problem): Setup | undefined {
  const setup = trySetUp(amended(problem, { choices: { variables: undefined } }))
  return setup instanceof InputError ? undefined : setup
}

/** A function that the user picked stays while the program has it. Otherwise a program that is typed gets the likelier. */
function withLikelierFunction(lastGood: Problem, problem: Problem): Problem {
  if (formulaText(problem) === formulaText(lastGood)) return problem
  const [before, now] = [lastGood, problem].map((own) => unpicked(amended(own, { choices: { function: undefined } })))
  const chosen = problem.choices.function
  if (!now || chosen === now.likelierEntry) return problem
  const wasGuessed = lastGood.choices.function === before?.likelierEntry
  // A link that names no function keeps its reading through an edit.
  const isKept = chosen ? unpicked(problem)?.entries?.[0] === chosen : same(before?.entries, now.entries)
  if (isKept && !wasGuessed) return problem
  return fitted(amended(problem, { choices: { function: now.likelierEntry } }))
}

/**
 * A link that names no variables keeps the reading that it always had. A program that has just been typed gets the likelier
 * one, written into its link. What the user picked stays while the inputs do.
 */
export function withLikelierVariables(lastGood: Problem, typed: Problem): Problem {
  const problem = withLikelierFunction(lastGood, typed)
  const now = unpicked(problem)
  const { variables } = problem.choices
  if (!now || same(variables, now.likelier)) return problem
  const before = unpicked(lastGood)
  const [oldInputs, newInputs] = [before, now].map((setup) => setup?.inputs?.map(({ name }) => name))
  const wasGuessed = same(lastGood.choices.variables, before?.likelier)
  return same(oldInputs, newInputs) && !wasGuessed ? problem : withVariables(problem, now.likelier)
}
