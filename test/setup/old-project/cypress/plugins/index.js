// The team's own comment.
module.exports = (on, config) => {
  on('task', { shout: (text) => text.toUpperCase() })
  on('before:browser:launch', (browser, args) => [...args, '--user-agent=Old'])
  on('after:run', ({ runs }) => require('fs').writeFileSync('runs.json', JSON.stringify(runs)))
  return { ...config, env: { ...config.env, fromPlugin: true } }
}
