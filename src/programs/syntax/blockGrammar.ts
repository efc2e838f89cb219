import { Grammar } from './grammar'
import type { Command } from './tree'

/** What C and R share: a program is a block of statements, which ends at a closing brace. */
export abstract class BlockGrammar extends Grammar {
  protected abstract statement(): Command[]

  protected abstract skipStatement(): void

  program(): Command[] {
    const commands = this.block()
    while (this.cursor.accept('}')) commands.push(...this.block())
    return commands
  }

  protected block(): Command[] {
    const { cursor } = this
    const commands: Command[] = []
    for (cursor.skip('\n', ';'); !cursor.isDone && !cursor.sees('}'); cursor.skip('\n', ';'))
      commands.push(
        ...cursor.statement(
          () => this.statement(),
          () => this.skipStatement(),
        ),
      )
    return commands
  }
}
