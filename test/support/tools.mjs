import { spawnSync } from 'node:child_process'

/**
 * The options of a test that needs a tool, given why the tool is missing, if it is. The test is skipped then, since a
 * fresh clone's machine may have only Node. `.ci/run` installs the tools and sets the variable, so CI skips nothing.
 */
export function skipIfMissing(fault) {
  if (fault && process.env.LEYLAND_REQUIRE_TOOLS) throw new Error(`LEYLAND_REQUIRE_TOOLS is set, but: ${fault}`)
  return { skip: fault ?? false }
}

export function needsProgram(program, versionFlag) {
  const { status } = spawnSync(program, [versionFlag])
  return skipIfMissing(status === 0 ? undefined : `${program} is not installed.`)
}
