package shop;

import cn.dev33.satoken.stp.StpUtil;

class Logins {
    static Order logIn(long user) {
        StpUtil.createLoginSession(user);
        StpUtil.getSessionByLoginId(user).set("order", new Order());
        return (Order) StpUtil.getSessionByLoginId(user).get("order");
    }
}
