export default function End() {
  return <h1>Arrived</h1>
}
