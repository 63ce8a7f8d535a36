export default () => <h1>Members only</h1>;
