function greet() {
  document.body.append('Hello')
}

function leave() {
  document.body.append('Goodbye')
}

Object.assign(window, { greet, leave })
