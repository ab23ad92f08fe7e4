firewall {
    name FROM-WAN {
        default-action drop
        rule 10 {
            action accept
            protocol icmp
        }
    }
}
interfaces {
    ethernet eth0 {
        address 192.0.2.1/24
        description "to the modem"
        firewall {
            in {
                name FROM-WAN
            }
        }
    }
    ethernet eth1 {
        description spare
        disable
    }
    ethernet eth2 {
        mtu 9000
        vif 20 {
            address 198.51.100.1/24
        }
    }
    loopback lo {
    }
}
system {
    host-name cabin
    name-server 192.0.2.53
    name-server 192.0.2.54
}
