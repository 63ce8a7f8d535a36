import { Alert, Breadcrumb, Card, Flex, Space, Typography } from "antd";
import { useEffect } from "react";
import { Link } from "react-router";

export const setTitle = (title) => void (document.title = `${title} · Tradewind`);

export function Page({ heading, title = heading, parents = [], actions, error, children }) {
  useEffect(() => setTitle(title), [title]);
  const crumbs = parents.map(([to, name]) => ({ title: <Link to={to}>{name}</Link> }));
  return (
    <>
      {crumbs.length > 0 && <Breadcrumb items={[...crumbs, { title: heading }]} />}
      <Flex justify="space-between" align="center" wrap gap="small" style={{ marginBlock: 12 }}>
        <Typography.Title level={3} style={{ margin: 0 }}>
          {heading}
        </Typography.Title>
        <Space wrap>{actions}</Space>
      </Flex>
      <Card>{error ? <Alert type="error" title={error.message} /> : children}</Card>
    </>
  );
}
