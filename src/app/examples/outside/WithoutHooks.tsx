import { Component, createRef } from 'react'
import { watchOutside } from 'redux-cascade/outside'

export default class WithoutHooks extends Component {
  state = { misses: 0 }
  board = createRef<HTMLDivElement>()
  stop?: () => void

  componentDidMount() {
    this.stop = watchOutside(
      '#target',
      () => this.setState({ misses: this.state.misses + 1 }),
      { root: this.board.current },
    )
  }

  componentWillUnmount() {
    this.stop?.()
  }

  render() {
    return (
      <>
        <div ref={this.board} className="box area">
          <span id="target" className="pill">
            Target
          </span>
        </div>
        <output>Misses: {this.state.misses}</output>
      </>
    )
  }
}
