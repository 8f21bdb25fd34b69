import { compare } from './measure.mjs'
import { todoProject } from './todo-project.mjs'

const USUAL = { specs: 20, testsEach: 5 }

export async function todo({ cypress, ...rounds }) {
  const project = await todoProject(USUAL)
  await compare(
    {
      'Leyland, 1 worker': project.leyland(),
      'Leyland, 2 workers': project.leyland('--workers', '2'),
      'Floor, 1 tab': project.floor(1),
      'Floor, 2 tabs': project.floor(2),
      ...(cypress && { Cypress: project.cypress(cypress) }),
      'Playwright, 1 worker': project.playwright(1),
      'Playwright, 2 workers': project.playwright(2),
    },
    rounds,
  )
}

export async function scale({ rounds }) {
  await compare(
    {
      '100 tests in 20 specs': (await todoProject(USUAL)).leyland(),
      '1,000 tests in 200 specs': (await todoProject({ specs: 200, testsEach: 5 })).leyland(),
      '1,000 tests in 1 spec': (await todoProject({ specs: 1, testsEach: 1000 })).leyland(),
    },
    { rounds },
  )
}

export async function cold({ cypress, ...rounds }) {
  const project = await todoProject({ specs: 1, testsEach: 1 })
  await compare(
    {
      Leyland: project.leyland(),
      Floor: project.floor(1),
      Playwright: project.playwright(1),
      ...(cypress && { Cypress: project.cypress(cypress) }),
    },
    rounds,
  )
}

export async function recording({ rounds }) {
  const project = await todoProject(USUAL)
  await compare(
    {
      'By default': project.leyland(),
      'observe: false': project.leyland('--config', 'observe=false'),
      '--trace on': project.leyland('--trace', 'on'),
    },
    { rounds },
  )
}
