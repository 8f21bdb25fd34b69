/** Declares a test for each case, and writes their answers to a file at the end. */
export function declare(kind, cases, answerFile) {
  const { setUp, observe } = { ...kind }
  const answers = []
  let notes

  if (setUp) before(setUp)
  afterEach(function () {
    const { state, err } = this.currentTest
    answers.push({ verdict: state, notes: [...notes], message: err?.message })
  })
  after(() => cy.writeFile(answerFile, answers, { log: false, timeout: 60_000 }))

  cases.forEach((testCase, index) => {
    it(`case ${index}`, function () {
      const own = []
      notes = own
      // Copied at once, since the value may change.
      const note = (value) => void own.push(JSON.parse(JSON.stringify(value) ?? '"(undefined)"'))
      return observe.call(this, testCase, note)
    })
  })
}
