import { Component, memo, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

const Counter = memo(function Counter({ label }) {
  const [count, setCount] = useState(0)
  useEffect(() => {}, [])
  return <button onClick={() => setCount(count + 1)}>{`${label} ${count}`}</button>
})

const Frame = ({ children }) => <section>{children}</section>

class Shell extends Component {
  state = { title: 'Shop' }
  render() {
    return (
      <Frame icon={<i />}>
        <h1>{this.state.title}</h1>
        <Counter label="Figs" />
      </Frame>
    )
  }
}

createRoot(document.querySelector('main')).render(<Shell />)
