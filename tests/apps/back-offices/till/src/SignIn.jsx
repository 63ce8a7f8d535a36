import { Alert, Button, Flex, Form, Input } from "antd";
import { useEffect, useState } from "react";
import { Link, Navigate, useLocation, useNavigate } from "react-router";
import { request } from "../../antd/src/api.js";
import { FIXED } from "../../antd/src/fixed.js";
import { Page } from "../../antd/src/pages/Page.jsx";
import { Shell } from "../../antd/src/Shell.jsx";

const isSignedIn = () => document.cookie.includes("signed-in=yes");

export function SignIn() {
  const navigate = useNavigate();
  const [refused, setRefused] = useState(false);
  useEffect(() => {
    if (isSignedIn()) void navigate("/", { replace: FIXED }); // bug: sign-in-pushes
  }, [navigate]);
  const send = (values) =>
    request("/session", { method: "POST", body: JSON.stringify(values) }).then(
      () => navigate("/", { replace: FIXED }),
      () => setRefused(true),
    );
  return (
    <div style={{ maxWidth: 360, margin: "10vh auto" }}>
      <Page heading="Sign in">
        {refused && <Alert type="error" title="The name or the password is wrong." />}
        <Form layout="vertical" onFinish={send}>
          <Form.Item name="user" label="Name">
            <Input />
          </Form.Item>
          <Form.Item name="password" label="Password">
            <Input.Password />
          </Form.Item>
          <Button type="primary" htmlType="submit">
            Sign in
          </Button>
        </Form>
      </Page>
    </div>
  );
}

export function SignedIn() {
  const navigate = useNavigate();
  // So that it is asked again on each navigation.
  useLocation();
  if (!isSignedIn()) return <Navigate to="/sign-in" replace />;
  const signOut = () => request("/session", { method: "DELETE" }).then(() => navigate("/sign-in"));
  return (
    <>
      <Flex component="nav" justify="end" align="center" gap="middle" style={{ paddingInline: 16 }}>
        <Link to="/till">Till</Link>
        <Link to="/receipts">Receipts</Link>
        <Button type="link" onClick={signOut}>
          Sign out
        </Button>
      </Flex>
      <Shell />
    </>
  );
}
