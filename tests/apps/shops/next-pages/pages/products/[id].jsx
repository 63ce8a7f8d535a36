export const getServerSideProps = ({ params }) => ({ props: params });

export default function Item({ id }) {
  return <h1>Item {id}</h1>;
}
