import {
  AppstoreOutlined,
  BankOutlined,
  CarOutlined,
  CustomerServiceOutlined,
  DashboardOutlined,
  MenuOutlined,
  NotificationOutlined,
  ShoppingCartOutlined,
  TeamOutlined,
  ToolOutlined,
  UserOutlined,
} from "@ant-design/icons";
import { Avatar, Button, Drawer, Dropdown, Flex, Grid, Layout, Menu, Space } from "antd";
import { useEffect, useState } from "react";
import { Link, Outlet, useLocation } from "react-router";
import sections from "../sections.json";
import { useGo, useOnNavigation, useScrollRestoration } from "./navigation.js";

const GROUPS = {
  Sales: <ShoppingCartOutlined />,
  Catalogue: <AppstoreOutlined />,
  Logistics: <CarOutlined />,
  Finance: <BankOutlined />,
  Marketing: <NotificationOutlined />,
  Support: <CustomerServiceOutlined />,
  People: <TeamOutlined />,
  Operations: <ToolOutlined />,
};

const ITEMS = [
  { key: "/", label: "Dashboard", icon: <DashboardOutlined /> },
  ...Object.entries(GROUPS).map(([group, icon]) => ({
    key: group,
    label: group,
    icon,
    children: sections
      .filter((each) => each.group === group)
      .map(({ path, name }) => ({ key: `/${path}`, label: name })),
  })),
];

function MainMenu({ theme }) {
  const go = useGo();
  const path = useLocation().pathname.split("/")[1];
  const group = sections.find((section) => section.path === path)?.group;
  const [open, setOpen] = useState(group ? [group] : []);
  useEffect(() => setOpen(group ? [group] : []), [group]);
  return (
    <Menu
      mode="inline"
      theme={theme}
      items={ITEMS}
      selectedKeys={[`/${path}`]}
      openKeys={open}
      onOpenChange={(keys) => setOpen(keys.slice(-1))}
      onClick={({ key }) => go(key)}
    />
  );
}

export function Shell() {
  const go = useGo();
  const phone = Grid.useBreakpoint().md === false;
  const [menuOpen, setMenuOpen] = useState(false);
  const [sidePanel, setSidePanel] = useState();
  useOnNavigation(() => setMenuOpen(false));
  useScrollRestoration();

  const account = {
    items: [
      { key: "/settings", label: "Settings" },
      { key: "/settings?tab=notifications", label: "Notifications" },
    ],
    onClick: ({ key }) => go(key),
  };

  return (
    <Layout hasSider={!phone} style={{ minHeight: "100vh" }}>
      {phone ? (
        <Drawer title="Tradewind" placement="left" size={280} open={menuOpen} onClose={() => setMenuOpen(false)}>
          <MainMenu theme="light" />
        </Drawer>
      ) : (
        <Layout.Sider width={220} style={{ position: "sticky", top: 0, height: "100vh", overflow: "auto" }}>
          <MainMenu theme="dark" />
        </Layout.Sider>
      )}
      <Layout>
        <Layout.Header style={{ background: "#fff", paddingInline: 16 }}>
          <Flex justify="space-between" align="center">
            <Space>
              {phone && <Button type="text" icon={<MenuOutlined />} onClick={() => setMenuOpen(true)} />}
              <Link to="/">Tradewind</Link>
            </Space>
            <Dropdown menu={account}>
              <Space style={{ cursor: "pointer" }}>
                <Avatar size="small" icon={<UserOutlined />} />
                Ines Duarte
              </Space>
            </Dropdown>
          </Flex>
        </Layout.Header>
        <Layout.Content style={{ padding: 16 }}>
          <Outlet context={{ phone, setSidePanel }} />
        </Layout.Content>
      </Layout>
      <Drawer title={sidePanel?.title} open={Boolean(sidePanel)} onClose={() => setSidePanel(undefined)}>
        {sidePanel?.content}
      </Drawer>
    </Layout>
  );
}
