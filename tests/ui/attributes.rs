ll1::ll1! {
    #![backend(tabel)]
    #[rewirte]
    pub Start = "a";
}

fn main() {}
